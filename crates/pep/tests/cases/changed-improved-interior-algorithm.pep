# The improved interior gradient algorithm, with the objective written as f + <v, .>.
param L = 1
param mu = 1
param c = 1
param lam = 1 / L
param n = 5

f = smooth_convex(L)
C = indicator()
h = differentiable_convex(mu)    # the kernel
xs = minimizer(f)
v = -grad(C, xs)
def gap(x) = f(x) - f(xs) + dot(v, x - xs)
x[0] = point_in(C)
assume gap(x[0]) + c * (h(xs) - h(x[0]) - dot(grad(h, x[0]), xs - x[0])) <= 1

z = x[0]
weight = c
for k in 1:n
    alpha = (sqrt((weight*lam)^2 + 4*weight*lam) - weight*lam) / 2
    weight = (1 - alpha) * weight
    y = (1 - alpha) * x[k-1] + alpha * z
    z, s = bregman_gradient(h + C, grad(h, z), grad(f, y) + v, alpha / weight)
    x[k] = (1 - alpha) * x[k-1] + alpha * z
end

maximize gap(x[n])
