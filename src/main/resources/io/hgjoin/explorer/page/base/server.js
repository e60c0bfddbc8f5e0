// Requests to the server. Aborting one hangs up, and the server then cancels its statement.
import { graph } from './graph.js';

async function request(kind, options) {
  let response;
  try {
    response = await fetch(`api/${kind}`, options);
  } catch (error) {
    options?.signal.throwIfAborted();
    throw new Error('The explorer has stopped. Start it again, and open the URL that it prints.', { cause: error });
  }
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

function post(kind, question, signal) {
  const headers = { 'Content-Type': 'application/json' };
  return request(kind, { method: 'POST', headers, body: JSON.stringify(question), signal });
}

async function read(response) {
  const body = await response.json();
  if (body.error) {
    throw new Error(body.error);
  }
  return body;
}

export const loadStatus = async () => read(await request('status'));

/** Gives `answer`, and the `steps` of SQL that found it. */
export async function ask(kind, question, signal) {
  const body = await read(await post(kind, question, signal));
  if (body.version > graph.version) {
    // The graph was refreshed, and may have other tags now.
    graph.open(await loadStatus());
  }
  return body;
}

/** All of a statement's rows, as a Blob. */
export async function fetchCsv(sql, signal, onBytes) {
  const response = await post('csv', { sql }, signal);
  if (!response.headers.get('Content-Type').startsWith('text/csv')) {
    await read(response);
  }
  let bytes = 0;
  const counter = new TransformStream({
    transform(chunk, output) {
      bytes += chunk.length;
      onBytes(bytes);
      output.enqueue(chunk);
    },
  });
  try {
    return await new Response(response.body.pipeThrough(counter)).blob();
  } catch (error) {
    signal.throwIfAborted();
    throw new Error('The result broke off, so nothing was saved. The terminal says why.', { cause: error });
  }
}
