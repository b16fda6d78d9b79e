import { createContext, useContext, useEffect, useState } from "react";
import type { Question, Questions, Transport } from "../protocol.js";

type Answer<Kind extends keyof Questions> = Awaited<ReturnType<Questions[Kind]>>;

/** Gives nothing if there is no answer, or the server could not be asked. */
export type Ask = <Kind extends keyof Questions>(
  kind: Kind,
  question: Parameters<Questions[Kind]>[0],
) => Promise<Answer<Kind> | undefined>;

export const AskContext = createContext<Ask>(() => Promise.resolve(undefined));

/** Questions that come up while a request is under way share the next one, since Next sends only one at a time. */
export function createAsk(id: string, transport: Transport, onFailure: (error?: unknown) => void): Ask {
  const waiting: { question: Question; resolve(answer: unknown): void }[] = [];
  let isSending = false;

  async function send(): Promise<void> {
    while (waiting.length > 0) {
      const batch = waiting.splice(0);
      let answers: unknown[] = [];
      try {
        const questions = batch.map(({ question }) => question);
        const json = await transport(id, questions);
        if (json === undefined) onFailure();
        else answers = JSON.parse(json);
      } catch (error) {
        onFailure(error);
      }
      for (const [index, { resolve }] of batch.entries()) resolve(answers[index] ?? undefined);
    }
    isSending = false;
  }

  return (kind, question) =>
    new Promise((resolve) => {
      waiting.push({ question: [kind, question] as Question, resolve: resolve as (answer: unknown) => void });
      if (!isSending) setTimeout(send);
      isSending = true;
    });
}

/** The latest answer, which stays until the next has come, so that a save does not blank the screen. */
export function useAnswer<Kind extends keyof Questions>(
  kind: Kind,
  question: Parameters<Questions[Kind]>[0] | undefined,
  delayMs: number = 0,
): Answer<Kind> | undefined {
  const ask = useContext(AskContext);
  const [answer, setAnswer] = useState<Answer<Kind>>();
  const json = JSON.stringify(question);
  useEffect(() => {
    if (json === undefined) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const given = await ask(kind, JSON.parse(json));
      if (isWanted) setAnswer(given);
    }, delayMs);
    return (): void => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [ask, kind, json, delayMs]);
  return answer;
}
