// Shows how far the source has been read, until the graph is ready.
import { fill, h } from '../base/dom.js';
import { megabytes } from '../base/format.js';
import { errorNotice, notice } from '../base/notices.js';
import { loadStatus } from '../base/server.js';

const POLL_MILLIS = 200;

/** Gives the server's status once it has a graph. After a failure it gives nothing, ever. */
export function awaitGraph(main) {
  const bar = h('progress', { 'aria-label': 'Loading' });
  const text = h('p.hint');

  function showProgress(source, { bytesRead, bytesTotal }) {
    if (!bar.isConnected) {
      fill(main, notice('table', `Opening ${source}`, bar, text));
    }
    if (bytesRead < bytesTotal) {
      bar.value = bytesRead / bytesTotal;
      fill(text, `${megabytes(bytesRead)} of ${megabytes(bytesTotal)} read`);
    } else {
      bar.removeAttribute('value');
      fill(text, bytesTotal > 0 ? 'Working out what reaches what' : 'Reading');
    }
  }

  return new Promise((ready) => {
    async function poll() {
      const status = await loadStatus().catch((error) => ({ loading: { error: error.message } }));
      main.ariaBusy = false;
      if (status.outline) {
        ready(status);
      } else if (status.loading.error) {
        fill(main, notice('warning', 'The graph was not opened', errorNotice(new Error(status.loading.error))));
      } else {
        showProgress(status.source, status.loading);
        setTimeout(poll, POLL_MILLIS);
      }
    }
    poll();
  });
}
