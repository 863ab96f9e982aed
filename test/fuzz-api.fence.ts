// Loaded into the fuzzed server. Should an address get past the hook in fuzz-api.py, the connection is not made
// and the run fails. The list of ports appears once the server is ready, so the models can still be downloaded.
import { existsSync, readFileSync } from 'node:fs';
import { Socket } from 'node:net';

const { FUZZ_FENCE } = process.env;
const { connect } = Socket.prototype;

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const { host, port, path } = typeof first === 'object' ? first : { port: first, host: second };
  const isAllowed = (ports) => !path && host === '127.0.0.1' && ports.includes(Number(port));
  if (!existsSync(FUZZ_FENCE) || isAllowed(JSON.parse(readFileSync(FUZZ_FENCE, 'utf8'))))
    return connect.apply(this, args);
  const error = new Error(`Fenced in: no connection was made to ${path ?? `${host}:${port}`}.`);
  console.error(error.message);
  process.nextTick(() => this.destroy(error));
  return this;
};
