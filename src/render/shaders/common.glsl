// Positions arrive relative to the camera's target, in units of its distance: the eye is at z = 1.

uniform vec2 halfSize;     // of the view, in points
uniform float focalLength; // points for one unit at the target
uniform float perspective; // 1, or 0 for an orthographic view
uniform float nearest;     // the least depth that is drawn
uniform float lift;        // how far toward the eye the depth test pretends a thing is

const float REACH = 40.0;

float depthOf(vec3 local) {
    return 1.0 - perspective * local.z;
}

vec4 project(vec3 local) {
    float depth = depthOf(local);
    float z = perspective > 0.5 ? depth - 2.0 * nearest * (1.0 + lift) : -(local.z + lift) / REACH;
    return vec4(local.xy * focalLength / halfSize, z, depth);
}

vec4 shifted(vec4 clip, vec2 points) {
    return clip + vec4(points / halfSize * clip.w, 0.0, 0.0);
}
