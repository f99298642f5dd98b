in vec2 corner; // of a square from -1 to 1
in vec4 start;  // with the width
in vec4 end;    // with the opacity behind a surface
in vec4 color;

uniform float behind;   // 1 while the hidden parts are drawn
uniform float boldness; // by what share it is wider
uniform mat3 rotation;
uniform vec4 placement; // the centre and the size of what it belongs to

out vec2 offset;
out float radius;
out vec4 fill;
out vec4 rim;

// The end `near` of a segment, moved along it until it is in front of the eye.
vec3 clipped(vec3 near, vec3 far) {
    float missing = 3.0 * nearest - depthOf(near);
    return missing > 0.0 ? mix(near, far, min(missing / max(depthOf(far) - depthOf(near), 1e-9), 1.0)) : near;
}

void main() {
    vec3 first = placement.xyz + rotation * start.xyz * placement.w;
    vec3 last = placement.xyz + rotation * end.xyz * placement.w;
    vec4 from = project(clipped(first, last));
    vec4 to = project(clipped(last, first));
    vec2 along = (to.xy / to.w - from.xy / from.w) * halfSize;
    along = length(along) > 1e-6 ? normalize(along) : vec2(1.0, 0.0);
    radius = start.w * (1.0 + boldness) / 2.0;
    offset = vec2(0.0, corner.y * (radius + 1.0));
    fill = vec4(color.rgb, color.a * mix(1.0, end.w, behind));
    rim = fill;
    vec4 clip = shifted(corner.x < 0.0 ? from : to, vec2(-along.y, along.x) * offset.y);
    // Dividing here makes the offset vary evenly on the screen, as a width should.
    gl_Position = clip.w > 0.0 ? clip / clip.w : vec4(2.0, 2.0, 2.0, 1.0);
}
