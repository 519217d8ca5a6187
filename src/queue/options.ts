// No message here quotes text that it was given: any of it may be a misplaced URL, with its password.
import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';
import { InputError, quote } from '../input-error';
import { refuseRest } from '../worker/options';
import { isRecord } from '../worker/snapshot';
import type { QueueOptions } from './types';

export const DEFAULT_NAME = 'comatroid';
export const DEFAULT_KEEP_SECONDS = 86_400;
export const DEFAULT_PATIENCE_SECONDS = 10;
/** Ten years: far short of where Redis refuses an expiry. */
const MAX_SECONDS = 315_360_000;

export interface Address {
  /** The URL without its user and password. */
  shown: string;
  options: Pick<RedisOptions, 'host' | 'port' | 'username' | 'password' | 'db' | 'family' | 'tls'>;
}

export interface Settings {
  address: Address;
  name: string;
  keep: number;
  patience: number;
}

/** Strict, since a password with a bare / ? or # would otherwise be read, and shown, as a host and port. */
function parseAddress(text: string): Address | undefined {
  const url = new URL(text);
  const { protocol, hostname, pathname } = url;
  const query = /^(?:\?family=([046]))?$/.exec(url.search + url.hash);
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(\/\d*)?$/.test(pathname) || !query) return undefined;
  const host = hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || 6379);
  const db = Number(pathname.slice(1));
  const options: Address['options'] = {
    host,
    port,
    db,
    family: Number(query[1] ?? 0),
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
  };
  if (protocol === 'rediss:') options.tls = isIP(host) ? {} : { servername: host };
  return { shown: `${protocol}//${hostname}:${port}${db > 0 ? `/${db}` : ''}`, options };
}

export function checkAddress(name: string, value: unknown): Address {
  try {
    const address = typeof value === 'string' && parseAddress(value);
    if (address) return address;
  } catch {
    // The parser's own error holds the URL.
  }
  throw new InputError(
    `${name} must be a URL such as redis://localhost:6379 or rediss://user:password@host:6380/0. In a password, write % / ? # as %25 %2F %3F %23.`,
  );
}

export function checkName(name: string, value: unknown = DEFAULT_NAME): string {
  if (typeof value === 'string' && /^[^:\p{Cc}]+$/u.test(value)) return value;
  throw new InputError(`${name} must be a name that is not empty and has no colon.`);
}

export const isSeconds = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value <= MAX_SECONDS;

export function checkSeconds(name: string, value: unknown): number {
  if (isSeconds(value)) return value;
  const given = typeof value === 'string' ? 'text' : quote(value);
  throw new InputError(`${name} must be a number of seconds above 0, and up to ten years, not ${given}.`);
}

export function checkQueueOptions(options: QueueOptions): Settings {
  if (!isRecord(options)) {
    throw new InputError("createQueue takes an object such as { redis: 'redis://localhost:6379' }.");
  }
  const { redis, name, keep = DEFAULT_KEEP_SECONDS, patience = DEFAULT_PATIENCE_SECONDS, ...rest } = options;
  refuseRest(rest, 'createQueue', 'redis, name, keep and patience');
  return {
    address: checkAddress('redis', redis),
    name: checkName('name', name),
    keep: checkSeconds('keep', keep),
    patience: checkSeconds('patience', patience),
  };
}

export function checkId(id: unknown): string {
  if (typeof id === 'string' && /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id)) return id;
  throw new InputError("No job has that id. A job's id is the text that submit gave for it.");
}
