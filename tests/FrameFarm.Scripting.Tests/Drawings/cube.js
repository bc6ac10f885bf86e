// A lit cube with a texture, in three.js.
window.setUp = (canvas, image) => {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
  renderer.setSize(100, 60);
  const camera = new THREE.PerspectiveCamera(50, 100 / 60, 0.1, 10);
  camera.position.z = 2;
  const map = new THREE.TextureLoader().load(image.getAttribute("src"));
  const cube = new THREE.Mesh(new THREE.BoxGeometry(1, 1, 1), new THREE.MeshLambertMaterial({ map }));
  const light = new THREE.DirectionalLight(0xffffff, 2);
  light.position.set(1, 1, 2);
  const world = new THREE.Scene().add(cube, light);

  return (t) => {
    cube.rotation.set(t, 2 * t, 0);
    renderer.render(world, camera);
  };
};
