/** What `browser-repair` says in its message where hydration throws. */
export const CITES_HYDRATION = ' (NG0500 under hydration)';
