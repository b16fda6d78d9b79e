<?xml version="1.0" encoding="UTF-8"?>
<polls>
  <poll id="planet" question="Which planet should the next open night be about?">
    <answer id="mars" votes="0">Mars</answer>
    <answer id="jupiter" votes="0">Jupiter</answer>
    <answer id="saturn" votes="0">Saturn</answer>
  </poll>
  <poll id="version" question="Which XSLT do your stylesheets use?">
    <answer id="one" votes="0">1.0</answer>
    <answer id="two" votes="0">2.0</answer>
    <answer id="three" votes="0">3.0</answer>
  </poll>
</polls>
