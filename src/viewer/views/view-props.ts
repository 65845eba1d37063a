import type { Catalog } from '../data/catalog';
import type { DetailStore } from '../data/detail';
import type { Address } from '../address';

export interface ViewProps {
  catalog: Catalog;
  store: DetailStore;
  address: Address;
}
