// With no disk, a path is only a name for what was built in, and "/" stands for the project's folder.
import { stepsOf } from "../disk/relative-path.js";

export const IS_WINDOWS: boolean = false;

export function workingFolder(): string {
  return "/";
}

export function resolvePath(from: string, to: string = "."): string {
  return `/${stepsOf(to.startsWith("/") ? to : `${from}/${to}`)
    .filter((step) => step !== "..")
    .join("/")}`;
}

/** `to` lies within `from`. */
export function relativePath(from: string, to: string): string {
  return stepsOf(to.slice(from.length)).join("/");
}

export function urlOfPath(file: string): string {
  return new URL(`file://${file.replace(/[%#?\\\s]/g, encodeURIComponent)}`).href;
}

export function pathOfUrl(url: string | URL): string {
  const { protocol, pathname } = new URL(url);
  if (protocol !== "file:") throw new TypeError("The URL must be of the scheme file.");
  return decodeURIComponent(pathname);
}

export function realPathOf(file: string): string {
  return file;
}

export function statOf(_file: string): import("node:fs").Stats | undefined {
  return undefined;
}
