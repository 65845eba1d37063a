import { Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule } from '@angular/material/dialog';
import type { Product } from '../store';

@Component({
  selector: 'app-remove-dialog',
  imports: [MatButton, MatDialogModule],
  template: `
    <h2>Remove {{ product.name }}?</h2>
    <mat-dialog-actions>
      <button mat-button [mat-dialog-close]="false">Keep it</button>
      <button mat-button [mat-dialog-close]="true">Remove</button>
    </mat-dialog-actions>
  `,
})
export class RemoveDialog {
  protected readonly product = inject<Product>(MAT_DIALOG_DATA);
}
