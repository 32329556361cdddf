import type { Request } from './messages.js';
import { Pacer } from './pacer.js';

const pacer = new Pacer((batch) => self.postMessage(batch));

self.onmessage = ({ data }: MessageEvent<Request>) => pacer.handle(data);
