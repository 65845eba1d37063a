export type { CheckContext as Context } from '../check-component';
