import { planRule, required } from '../rule.js';

/** Columns are known by id, so the names of views and subqueries mean nothing after analysis. */
export const removeAliases = required(planRule('RemoveAliases', 'Alias', (alias) => alias.child));
