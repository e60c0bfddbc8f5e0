// Keeps a part of a view in step with a question to the server.
import { fill } from './dom.js';
import { errorNotice } from './notices.js';
import { ask } from './server.js';

/**
 * Returns a function that asks, unless the question is the one before, and has `render` show the
 * answer. A new question, or null, cancels the old one.
 *
 * @param {Element} host is marked busy meanwhile, and takes an error
 * @param {{signal: AbortSignal, sql: {slot: Function}}} view
 */
export function loader(host, kind, view, render, fail = (error) => fill(host, errorNotice(error))) {
  const showSteps = view.sql.slot();
  let asked = 'null';
  let running = null;
  return async (question) => {
    if (JSON.stringify(question) === asked) {
      return;
    }
    asked = JSON.stringify(question);
    running?.abort();
    running = new AbortController();
    const signal = AbortSignal.any([running.signal, view.signal]);
    host.ariaBusy = question !== null;
    if (question === null) {
      showSteps([]);
      return;
    }
    const { answer, steps, error } = await ask(kind, question, signal).catch((thrown) => ({ error: thrown }));
    if (signal.aborted) {
      return;
    }
    host.ariaBusy = false;
    showSteps(steps ?? []);
    if (error) {
      // A place would be one in a statement that the user did not write, and cannot see.
      fail(new Error(error.message.replace(/^Line \d+, column \d+: /, '')));
    } else {
      render(answer, question);
    }
  };
}
