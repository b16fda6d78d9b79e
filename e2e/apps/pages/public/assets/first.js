window.log = [...(window.log ?? []), "first"];
