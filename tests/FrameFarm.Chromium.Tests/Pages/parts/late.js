export function drawCircle(svg) {
  svg.innerHTML = '<defs><circle id="dot" cx="20" cy="20" r="18" /></defs><use fill="green" />';
  svg.lastChild.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", "#dot");
}
