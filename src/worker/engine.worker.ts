import type { Request } from './messages.js';
import { Pacer } from './pacer.js';

const pacer = new Pacer((reply) => self.postMessage(reply));

self.onmessage = ({ data }: MessageEvent<Request | 'ping'>) =>
  data === 'ping' ? self.postMessage({ type: 'pong' }) : pacer.handle(data);
