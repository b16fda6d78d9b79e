// The one atomic write of the build and of the launcher, which both run where the library cannot be loaded.
const { renameSync, rmSync, writeFileSync } = require("node:fs");

/** Whoever reads the file meanwhile gets the old contents or the new, never a part. */
exports.replaceFile = (file, contents, mode = 0o644) => {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, contents, { mode });
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
};
