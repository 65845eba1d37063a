import { computed, Injectable, signal } from '@angular/core';

export interface Product {
  id: number;
  name: string;
  photo: string;
  price: number;
  formerPrice?: number;
  inStock: boolean;
}

@Injectable({ providedIn: 'root' })
export class Store {
  readonly products = signal<Product[]>([
    { id: 1, name: 'Sencha', photo: 'sencha.jpg', price: 9, inStock: true },
    { id: 2, name: 'Assam', photo: 'assam.jpg', price: 6, formerPrice: 8, inStock: true },
    { id: 3, name: 'Oolong', photo: 'oolong.jpg', price: 14, inStock: false },
  ]);
  readonly items = signal<Product[]>([]);
  readonly total = computed(() => this.items().reduce((sum, item) => sum + item.price, 0));

  add(product: Product): void {
    this.items.update((items) => [...items, product]);
  }

  remove(index: number): void {
    this.items.update((items) => items.filter((_, at) => at !== index));
  }
}
