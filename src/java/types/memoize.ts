// Questions about expressions depend on each other in chains as long as the code: `a + b + ...`, `a.b().c()...`,
// `var b = a; var c = b; ...`. They are written as plain recursion, and this file keeps the call stack short.

import { Uncertain } from "./uncertain.js";

interface Question<Answer> {
  readonly compute: () => Answer;
  outcome?: { readonly answer: Answer } | Error;
}

const MAX_DEPTH = 40;
const UNWIND = new Error("the call stack is unwound");

/** The questions that have been started and not answered, each waiting for the next. */
const waiting: Question<unknown>[] = [];
let depth = 0;

/**
 * Remembers each node's answer or error. A question that is nested too deeply is asked again from an empty stack,
 * and then so are those that waited for it; so `compute` may be abandoned halfway, and must be safe to repeat.
 */
export function memoize<Key extends object, Context extends unknown[], Answer>(
  compute: (key: Key, ...context: Context) => Answer,
): (key: Key, ...context: Context) => Answer {
  const questions = new WeakMap<Key, Question<Answer>>();
  return (key, ...context) => {
    let question = questions.get(key);
    if (!question) {
      question = { compute: () => compute(key, ...context) };
      questions.set(key, question);
      ask(question);
    }
    if (!question.outcome) throw new Uncertain("it depends on itself");
    if (question.outcome instanceof Error) throw question.outcome;
    return question.outcome.answer;
  };
}

function ask(question: Question<unknown>): void {
  waiting.push(question);
  if (depth > 0) {
    if (depth >= MAX_DEPTH || !answer(question)) throw UNWIND;
    return;
  }
  for (let next = waiting.at(-1); next; next = waiting.at(-1)) answer(next);
}

function answer(question: Question<unknown>): boolean {
  depth++;
  try {
    question.outcome = { answer: question.compute() };
  } catch (error) {
    if (error === UNWIND) return false;
    question.outcome = error as Error;
  } finally {
    depth--;
  }
  waiting.pop();
  return true;
}
