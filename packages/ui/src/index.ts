export type { Items } from './dashboard/item-details.js';
export { type ServeModelOptions, serveModel } from './dashboard/serve-model.js';
export { startUi } from './jobs/start-ui.js';
export type { Server, ServerOptions } from './server/listen.js';
