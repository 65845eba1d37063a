import type { Routes } from '@angular/router';
import { Catalog } from './catalog/catalog';

export const routes: Routes = [
  { path: '', component: Catalog },
  { path: 'cart', loadComponent: () => import('./cart/cart').then((module) => module.Cart) },
  { path: 'checkout', loadComponent: () => import('./checkout/checkout').then((module) => module.Checkout) },
];
