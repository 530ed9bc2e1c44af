# The improved interior gradient algorithm, as Auslender and Teboulle state it.
# The worst case is only approached as the gradient at the solution grows without bound.
param L = 1
param mu = 1
param c = 1
param lam = 1 / L
param n = 5
f = smooth_convex(L)
C = indicator()
h = differentiable_convex(mu)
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
