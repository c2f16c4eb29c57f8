import type { Request } from '../protocol.js';

// The entry holds no shared code: Safari runs a worker's entry a second time when a lazy chunk imports it.
const loading = import('./calls.js');

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  loading.then(({ answer }) => answer(data)).catch(reportError);
});
