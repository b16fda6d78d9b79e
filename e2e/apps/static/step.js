window.steps.push("file");
