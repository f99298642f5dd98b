uniform int finish;      // 0 matte, 1 zebra, 2 chrome, 3 the colour map of the curvature
uniform float fullScale; // the curvature at the ends of that map
uniform vec4 colorMap[9];

in vec3 facing;
in vec3 toEye;
in vec4 painted;
in vec4 color; // with how much of the tint the back takes
in vec2 bent;  // the curvature, and 1 if there is one

out vec4 pixel;

// Studio lights that move with the camera.
const vec3 KEY = vec3(-0.56, 0.60, 0.57);
const vec3 FILL = vec3(0.80, -0.10, 0.59);
const vec3 BACK_TINT = vec3(0.80, 0.62, 0.47);
const float STRIPES = 9.0;

vec3 matte(vec3 normal, vec3 eye, vec4 paint) {
    vec3 own = gl_FrontFacing ? color.rgb : mix(color.rgb, BACK_TINT, color.a) * 0.88;
    vec3 base = pow(mix(own, paint.rgb, paint.a), vec3(2.2));
    float key = max(dot(normal, KEY) * 0.8 + 0.2, 0.0);
    float light = 0.10 + 0.05 * normal.y + 0.92 * key * key * key + 0.20 * max(dot(normal, FILL), 0.0);
    float mirrored = max(dot(normal, normalize(KEY + eye)), 0.0);
    float rim = pow(1.0 - min(abs(dot(normal, eye)), 1.0), 4.0);
    float gloss = 0.26 * pow(mirrored, 110.0) + 0.04 * pow(mirrored, 10.0) + 0.10 * rim;
    // A colour map is lit more flatly, so that its colours can be read against the legend.
    return base * mix(light, 0.55 + 0.45 * light, paint.a) + gloss * (1.0 - 0.8 * paint.a);
}

// 1 where a value is positive, with an edge one pixel wide.
float above(float value) {
    return clamp(value / max(fwidth(value), 1e-6) + 0.5, 0.0, 1.0);
}

// Hoops of light about the screen's upright axis. Stripes that are finer than pixels turn grey.
vec3 zebra(vec3 ray) {
    float phase = 2.0 * STRIPES * asin(clamp(ray.y, -1.0, 1.0));
    return vec3(mix(0.012, 0.86, mix(above(sin(phase)), 0.4, smoothstep(1.5, 3.5, fwidth(phase)))));
}

// A sky over a dark floor, with a window overhead and a row of upright lamps.
vec3 studio(vec3 ray) {
    vec3 sky = mix(vec3(0.74, 0.76, 0.78), vec3(0.10, 0.20, 0.42), sqrt(max(ray.y, 0.0)));
    vec3 ground = mix(vec3(0.020, 0.018, 0.016), vec3(0.24, 0.20, 0.16), max(-ray.y, 0.0));
    float lamps = above(cos(7.0 * atan(ray.x, ray.z)) - 0.8) * above(ray.y - 0.12) * above(0.62 - ray.y);
    return mix(mix(ground, sky, above(ray.y + 0.04)), vec3(0.95), max(lamps, above(dot(ray, KEY) - 0.965)));
}

vec4 mapped() {
    float place = 4.0 + 4.0 * clamp(bent.x / fullScale, -1.0, 1.0);
    int below = min(int(place), 7);
    return mix(colorMap[below], colorMap[below + 1], place - float(below));
}

void main() {
    vec3 eye = normalize(toEye);
    vec3 normal = normalize(gl_FrontFacing ? facing : -facing);
    vec3 ray = reflect(-eye, normal);
    // The branches depend on a uniform alone, as the derivatives in them require.
    vec3 lit = matte(normal, eye, finish == 3 && bent.y > 0.5 ? mapped() : painted);
    if (finish == 1) lit = mix(zebra(ray), lit, painted.a);
    if (finish == 2) lit = mix(studio(ray) * mix(vec3(1.0), color.rgb, 0.2), lit, painted.a);
    pixel = vec4(pow(lit, vec3(1.0 / 2.2)), 1.0);
}
