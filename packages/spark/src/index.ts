export { connect } from './connect.js';
export type { ConnectOptions, TlsOptions } from './options.js';
