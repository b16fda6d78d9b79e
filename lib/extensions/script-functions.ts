// What a call needs to know of a stylesheet's script blocks. lib/scripts runs them.

import type { Environment } from "../runtime/xpath/library.js";
import type { HostFunction } from "../runtime/xslt/host.js";
import type { Session } from "../sources/session.js";

/** A block without its code, which is all that a compiled module keeps. */
export interface ScriptHeading {
  /** The namespace whose functions it implements. */
  readonly uri: string;
  /** As the stylesheet spells it. */
  readonly language: string;
  readonly file: string;
  /** The line on which its code starts. */
  readonly line: number;
  readonly code?: string;
}

export interface ScriptSetting {
  readonly environment: Environment;
  /** Scripts read files through it, and tell it which ones they depend on. */
  readonly session: Session;
  /** The application's function that takes a script function's place, if there is one. */
  findReplacement(uri: string, local: string): HostFunction | undefined;
}

/** Functions that are written against .NET's classes, during one call. */
export interface BuiltInFunctions {
  has(uri: string, local: string): boolean;
  find(uri: string, local: string): HostFunction | undefined;
}

/** Those of a stylesheet's blocks. */
export interface ScriptFunctions extends BuiltInFunctions {
  readonly needsWatchdog: boolean;
  /** Nothing if no block that runs serves the namespace. */
  namesIn(uri: string): string[] | undefined;
}

export function describeBlock({ language, file, line }: ScriptHeading): string {
  return `the ${language} script at ${file}:${line}`;
}

export function isJScript({ language }: ScriptHeading): boolean {
  return /^(?:jscript(?:\.net)?|javascript|ecmascript|js|typescript|ts)$/i.test(language);
}

export function isCSharp({ language }: ScriptHeading): boolean {
  return /^(?:c#|csharp|cs)$/i.test(language);
}

/** False for VB, and every other language that cannot run here. */
export function isRunnable(block: ScriptHeading): boolean {
  return isJScript(block) || isCSharp(block);
}
