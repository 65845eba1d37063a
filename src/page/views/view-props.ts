import type { Catalog } from '../data/catalog';
import type { DetailStore } from '../data/detail';
import type { Route } from '../route';

export interface ViewProps {
  catalog: Catalog;
  store: DetailStore;
  route: Route;
}
