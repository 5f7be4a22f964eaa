# Exits with 0 if `value`, which a cubic with the values `control` gave at `t`, breaks `guarantee`.
# `other` is the value at an earlier t, or that of the reversed curve.

# The nearest number of the type, for one that is not subnormal.
function in_type(x,    spread) {
    spread = x * (2 ^ 29 + 1)
    return type == "f32" ? spread - (spread - x) : x + 0
}

BEGIN {
    if (value !~ /[0-9]/ || other !~ /[0-9]/) exit 1
    split(control, b, " ")
    least = most = in_type(b[1])
    for (k = 1; k <= 4; k++) {
        b[k] = in_type(b[k])
        if (b[k] < least) least = b[k]
        if (b[k] > most) most = b[k]
    }
    value += 0
    other += 0
    if (guarantee == "ends") exit value == b[t == 0 ? 1 : 4]
    if (guarantee == "monotone") exit b[1] < b[4] ? value >= other : value <= other
    if (guarantee == "reversal") exit value == other
    exit least <= value && value <= most
}
