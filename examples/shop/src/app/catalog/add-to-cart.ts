import { Component, inject, input } from '@angular/core';
import { Store, type Product } from '../store';

@Component({
  selector: 'app-add-to-cart',
  template: `<button type="button" (click)="store.add(product())">Add to cart</button>`,
})
export class AddToCart {
  readonly product = input.required<Product>();
  protected readonly store = inject(Store);
}
