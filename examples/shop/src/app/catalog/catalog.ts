import { Component, computed, inject, signal } from '@angular/core';
import { MatSelectModule } from '@angular/material/select';
import { Price } from '../shared/price';
import { Store } from '../store';
import { AddToCart } from './add-to-cart';

@Component({
  selector: 'app-catalog',
  imports: [AddToCart, MatSelectModule, Price],
  templateUrl: './catalog.html',
})
export class Catalog {
  private readonly store = inject(Store);
  protected readonly order = signal<'name' | 'price'>('name');
  protected readonly products = computed(() =>
    [...this.store.products()].sort((a, b) =>
      this.order() === 'name' ? a.name.localeCompare(b.name) : a.price - b.price,
    ),
  );
}
