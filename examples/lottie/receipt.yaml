# yaml-language-server: $schema=../../schema/story.schema.json
# A Lottie animation, a script and steps in one scene. It needs --trusted.
vars: {name: Ada, amount: 1250}
css: |
  #story { background: #0f1b2d; color: white; font-family: "Liberation Sans", sans-serif; text-align: center }
  lottie-player { height: 400px; margin-top: 40px }
  h1 { margin: 0; font-size: 104px }
  p { margin: 16px; color: #9fb3cc; font-size: 40px }
scenes:
  - duration: 3s
    html: |
      <lottie-player src="done.json"></lottie-player>
      <h1></h1>
      <p>is on its way to {{name}}</p>
    script: |
      const euros = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });
      framefarm.onFrame((frame, seconds) => {
        const remaining = Math.max(0, 1 - seconds / 1.6) ** 3;
        document.querySelector("h1").textContent = euros.format(framefarm.vars.amount * (1 - remaining));
      });
    steps:
      - {selector: [h1, p], position: 0.3s, duration: 0.6s, from: {y: 40, opacity: 0}, stagger: 0.2s, easing: easeOutCubic}
