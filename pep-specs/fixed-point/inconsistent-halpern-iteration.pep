# Halpern's iteration finds the displacement vector v of a map with no fixed point.
# Park and Ryu, arXiv:2303.15876. The worst case is only approached as v grows without bound.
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
claim "Theorem 8": worst <= ((sqrt(sum(1/k for k in 1:n) + 12) + 1) / (n + 1))^2
