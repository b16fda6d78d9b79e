window.library = "loaded";
window.grow = () => {
  const { style } = document.getElementById("room");
  style.height = style.height === "1200px" ? "1500px" : "1200px";
};
