# The improved interior gradient algorithm, an accelerated Bregman method.
# Auslender and Teboulle, Interior gradient and proximal methods for convex and conic optimization
# (2006).
param L = 1
param mu = 1
param c = 1
param lam = 1 / L
param n = 5

f = smooth_convex(L)
C = indicator()
h = differentiable_convex(mu)    # the kernel
xs = minimizer(f + C)
x[0] = point_in(C)
assume f(x[0]) - f(xs) + c * (h(xs) - h(x[0]) - dot(grad(h, x[0]), xs - x[0])) <= 1

z = x[0]
weight = c
for k in 1:n
    alpha = (sqrt((weight*lam)^2 + 4*weight*lam) - weight*lam) / 2
    weight = (1 - alpha) * weight
    y = (1 - alpha) * x[k-1] + alpha * z
    z, s = bregman_gradient(h + C, grad(h, z), grad(f, y), alpha / weight)
    x[k] = (1 - alpha) * x[k-1] + alpha * z
end

maximize f(x[n]) - f(xs)
if lam <= mu/L && lam*c <= 4
    claim "Theorem 5.2": worst <= 4 / (lam * c * (n + 1)^2)
end
