"use server";

import { answerQuestions } from "../../lib/inspector/kept-inspections.js";
import type { Question } from "../../lib/inspector/protocol.js";

/** A server action, so that the preview needs no route beside its page. */
export async function askServer(id: string, questions: readonly Question[]): Promise<string | undefined> {
  return answerQuestions(id, questions);
}
