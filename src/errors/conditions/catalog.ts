/** Conditions about views, tables, databases and settings. */
export const CATALOG = {
  TABLE_OR_VIEW_NOT_FOUND: 'No table or view has this name.',
} as const;
