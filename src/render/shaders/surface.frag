uniform vec4 color;
uniform float backTint; // how much of it the back takes

in vec3 facing;
in vec3 toEye;
in vec4 painted;

out vec4 pixel;

// Studio lights that move with the camera.
const vec3 KEY = vec3(-0.56, 0.60, 0.57);
const vec3 FILL = vec3(0.80, -0.10, 0.59);
const vec3 BACK_TINT = vec3(0.80, 0.62, 0.47);

void main() {
    vec3 eye = normalize(toEye);
    vec3 normal = normalize(gl_FrontFacing ? facing : -facing);
    vec3 own = gl_FrontFacing ? color.rgb : mix(color.rgb, BACK_TINT, backTint) * 0.88;
    vec3 base = pow(mix(own, painted.rgb, painted.a), vec3(2.2));

    float key = max(dot(normal, KEY) * 0.8 + 0.2, 0.0);
    float light = 0.10 + 0.05 * normal.y + 0.92 * key * key * key + 0.20 * max(dot(normal, FILL), 0.0);
    float mirrored = max(dot(normal, normalize(KEY + eye)), 0.0);
    float rim = pow(1.0 - min(abs(dot(normal, eye)), 1.0), 4.0);
    float gloss = 0.26 * pow(mirrored, 110.0) + 0.04 * pow(mirrored, 10.0) + 0.10 * rim;

    // A colour map is lit more flatly, so that its colours can be read against the legend.
    vec3 lit = base * mix(light, 0.55 + 0.45 * light, painted.a) + gloss * (1.0 - 0.8 * painted.a);
    pixel = vec4(pow(lit, vec3(1.0 / 2.2)), 1.0);
}
