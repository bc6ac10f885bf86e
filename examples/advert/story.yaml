# yaml-language-server: $schema=../../schema/story.schema.json
# One advert:          framefarm render examples/advert -o advert.mp4
# One for each row:    framefarm render examples/advert --data examples/advert/fruit.csv -o 'adverts/{{name}}.mp4'
width: 1080
height: 1080
vars: {name: Oranges, emoji: 🍊, price: 2.49, note: Sweet and heavy with juice, color: "#ff8a1f"}
stylesheets: [style.css]
scenes:
  - id: offer
    html: |
      <main style="--color: {{color}}">
        <div class="disc"></div>
        <div class="fruit">{{emoji}}</div>
        <div class="price"><small>per kilo</small><b id="amount">0.00</b></div>
        <h1>{{name}}</h1>
        <p>{{note}}</p>
      </main>
    steps:
      - {selector: .disc, duration: 0.7s, from: {scale: 0}, easing: easeOutCubic}
      - {selector: .fruit, duration: 1.2s, from: {y: -760, rotation: -40}, easing: "spring(100, 11)", position: -=0.4s}
      - {selector: [h1, p], duration: 0.5s, from: {y: 50, opacity: 0}, stagger: 0.15s, easing: easeOutCubic, position: -=0.8s}
      - - {selector: .price, duration: 0.6s, from: {scale: 0, rotation: -60}, easing: easeOutBack}
        - {selector: "#amount", duration: 0.9s, to: {text: =price}, easing: easeOutCubic}
      - hold: 1.6s
    transition:
      in: {duration: 0.6s, from: {clipPath: circle(0% at 50% 40%)}, to: {clipPath: circle(80% at 50% 40%)}, easing: ease-in}
  - id: shop
    html: |
      <main class="shop" style="--color: {{color}}">
        <h2>Corner Market</h2>
        <p>Open every day from seven</p>
      </main>
    steps:
      - {selector: h2, duration: 1s, from: {letterSpacing: 24px, filter: blur(12px)}, easing: easeOutCubic}
      - {selector: p, duration: 0.5s, from: {opacity: 0}, position: -=0.4s}
      - hold: 1s
