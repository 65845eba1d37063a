import { Component, inject } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { MatIcon } from '@angular/material/icon';
import { MatTooltip } from '@angular/material/tooltip';
import { RouterLink } from '@angular/router';
import { Price } from '../shared/price';
import { Store } from '../store';
import { RemoveDialog } from './remove-dialog';

@Component({
  selector: 'app-cart',
  imports: [MatIcon, MatIconButton, MatTooltip, Price, RouterLink],
  templateUrl: './cart.html',
})
export class Cart {
  private readonly dialog = inject(MatDialog);
  private readonly store = inject(Store);
  protected readonly items = this.store.items;
  protected readonly total = this.store.total;

  protected confirmRemoval(index: number): void {
    this.dialog
      .open(RemoveDialog, { data: this.items()[index] })
      .afterClosed()
      .subscribe((isConfirmed) => isConfirmed && this.store.remove(index));
  }
}
