window.log.push("deferred");
