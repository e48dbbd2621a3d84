// What every entry point exports.
export { TrifoldError, type ErrorCode } from '../../common/errors.js';
export type { Filter, Wrap } from '../../gpu/sampling.js';
export { TrifoldErrorEvent } from './error-event.js';
export type { Listen } from './dom.js';
export type { ImageOptions } from './export-image.js';
export type { Stats, TrifoldElement } from './trifold-element.js';
export { HttpClient, type HttpClientOptions } from '../../common/http/http-client.js';
export type { HttpRequest, HttpResponse } from '../../common/http/types.js';
export { film, type FilmOptions } from './film.js';
