import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Price } from '../shared/price';
import { Store } from '../store';

@Component({
  selector: 'app-cart',
  imports: [Price, RouterLink],
  templateUrl: './cart.html',
})
export class Cart {
  private readonly store = inject(Store);
  protected readonly items = this.store.items;
  protected readonly total = this.store.total;
}
