import { createNameRule } from './shared/names';

export const emptyTableHeader = createNameRule('empty-table-header', 'warning');
