import { Component, inject } from '@angular/core';
import { Price } from '../shared/price';
import { Store } from '../store';
import { AddToCart } from './add-to-cart';

@Component({
  selector: 'app-catalog',
  imports: [AddToCart, Price],
  templateUrl: './catalog.html',
})
export class Catalog {
  protected readonly products = inject(Store).products;
}
