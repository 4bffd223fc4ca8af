import type { ResolveHook } from 'node:module';

/**
 * Lets a script lie anywhere. Millrace's packages are this command's own, so that the script's classes are those of
 * the session that it is given, and TypeScript is an ES module whatever package.json is near.
 */
export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.startsWith('@millrace/')) {
    const { parentURL } = context;
    try {
      return await next(specifier, { ...context, parentURL: import.meta.url });
    } catch {
      return next(specifier, { ...context, parentURL });
    }
  }
  const found = await next(specifier, context);
  const isOwnTypeScript = /^file:.*\.tsx?$/.test(found.url) && !found.url.includes('/node_modules/');
  return isOwnTypeScript ? { ...found, format: 'module' } : found;
};
