// A stroke or a dot: what lies within `radius` of its middle, with a smooth edge and a rim.

uniform float pixelsPerPoint;

in vec2 offset;
in float radius;
in vec4 fill;
in vec4 rim;

out vec4 pixel;

const float RIM_WIDTH = 1.3;

float within(float limit) {
    return clamp((limit - length(offset)) * pixelsPerPoint + 0.5, 0.0, 1.0);
}

void main() {
    pixel = mix(rim, fill, within(radius - RIM_WIDTH));
    pixel.a *= within(radius);
}
