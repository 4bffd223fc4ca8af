import { regexpExtract } from '@millrace/core';

/** The year that ends a MovieLens `title`, as in `Heat (1995)`, or null. */
export const yearInTitle = regexpExtract('title', '\\((\\d{4})\\)\\s*$', 1).tryCast('int');
