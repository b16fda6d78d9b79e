window.club = {
  mark: (text) => {
    document.getElementById("status").textContent += text;
  },
};
