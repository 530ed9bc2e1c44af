# Gradient descent scales a distance by its worst factor at every step, on a quadratic.
param n = 5
param mu = 0.5
param gamma = 1
param R = 1
f = smooth_strongly_convex(1, mu)
xs = minimizer(f)
x = point()
assume norm(x - xs) <= R
for k in 1:n
    x = x - gamma*grad(f, x)
end
maximize norm(x - xs)^2
truth = R^2 * max(abs(1 - gamma*mu), abs(1 - gamma))^(2*n)
claim "true": worst == truth
claim "a little less": worst <= 0.9999*truth
claim "a little more": worst >= 1.0001*truth
