// The names by which the report's files hand their data to the page. Both sides import them.

export const ROOT_ID = 'report';
export const OVERVIEW_ID = 'overview-data';
export const DETAIL_CALLBACK = 'htmlBridgeDetail';
