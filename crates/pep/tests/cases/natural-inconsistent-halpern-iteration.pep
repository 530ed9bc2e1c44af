# Halpern's iteration on a map with no fixed point, as Park and Ryu state it (arXiv:2303.15876).
# The worst case is only approached as the displacement v grows without bound.
param n = 25
v = vector()
T = nonexpansive(v)
xs = point()
assume T(xs) == xs - v
x[0] = point()
assume norm(x[0] - xs)^2 <= 1
for k in 1:n
    x[k] = (x[0] + k*T(x[k-1])) / (k + 1)
end
maximize norm(x[n] - T(x[n]) - v)^2
