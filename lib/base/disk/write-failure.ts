import { XmlTransformError } from "../errors.js";

const NO_PERMISSION = "permission is denied. Check who may write there";
const NO_FOLDER = "a file lies where its folder should be. Move that file, or choose another path";

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full. Free some space, and run this again",
  EDQUOT: "the disk quota is used up. Free some space, and run this again",
  EFBIG: "it is larger than the system allows a file to be",
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EBUSY: "the file is in use by another program, or is read-only. Close it there, and run this again",
  EROFS: "the disk is read-only. Choose another place",
  EISDIR: "a folder has that name. Move the folder, or choose another path",
  ENOTDIR: NO_FOLDER,
  EEXIST: NO_FOLDER,
  ENAMETOOLONG: "the name is too long. Choose a shorter one",
};

/** Puts what the system said about a write into words. */
export function writeFailure(cause: unknown, name: string): XmlTransformError {
  if (cause instanceof XmlTransformError) return cause;
  const { code = "", message } = cause as NodeJS.ErrnoException;
  const reason = code in REASONS ? `${REASONS[code]} (${code}).` : message;
  const isRefused = REASONS[code] === NO_PERMISSION || code === "EROFS";
  return new XmlTransformError(isRefused ? "access-denied" : "runtime", `Cannot write ${name}: ${reason}`, { cause });
}
